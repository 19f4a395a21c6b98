# shellcheck shell=bash
# Reads pictures with ImageMagick.

# shades FILE X,Y...: a # for each dark pixel and a . for each light one.
shades() {
    local -r file=$1
    local place green format=''
    shift
    for place; do
        format+="%[fx:int(100*p{$place}.g)] "
    done
    for green in $(convert "$file" -format "$format" info:); do
        if ((green < 40)); then printf '#'; else printf .; fi
    done
}
