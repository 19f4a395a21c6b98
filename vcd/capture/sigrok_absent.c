/* Stands in for sigrok.c in a build without libzip. */
#include "capture/reader.h"

bool sigrok_open(capture *file) {
    return reader_fail(
        file, 0,
        "this build cannot read sigrok sessions; install libzip-dev and build again, "
        "or convert the file with sigrok-cli -i FILE -O vcd");
}
