# shellcheck shell=bash

# blocks PAGE LANGUAGE: the text of a manual page's fenced blocks in that language.
blocks() {
    awk -v fence="\`\`\`$2" '/^```/ { inside = ($0 == fence); next } inside' "$ROOT/docs/$1"
}
