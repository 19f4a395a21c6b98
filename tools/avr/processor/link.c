#include "avr/processor/link.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

static FILE *stream;

/* Always _exit: simavr cannot free all that it allocates, so a leak check has nothing to tell. */
static void require(bool connected) {
    if (!connected) {
        _exit(2);
    }
}

void link_open(helper_setup *setup) {
    stream = fdopen(HELPER_SOCKET, "w");
    if (stream == NULL ||
        recv(HELPER_SOCKET, setup, sizeof *setup, MSG_WAITALL) != (ssize_t)sizeof *setup ||
        setup->protocol != HELPER_PROTOCOL) {
        fputs("bu979x-avr: only `bu979x avr`, of the same version, can run this program\n", stderr);
        _exit(2);
    }
}

void link_send(helper_kind kind, uint64_t time_ns, uint16_t value, const char *text) {
    const size_t length = text ? strnlen(text, HELPER_TEXT_MAX) : 0;
    const helper_message message = {time_ns, kind, value, (uint16_t)length};
    require(fwrite(&message, sizeof message, 1, stream) == 1);
    require(length == 0 || fwrite(text, length, 1, stream) == 1);
}

void link_flush(void) {
    require(fflush(stream) == 0);
}

bool link_ask_sda(uint64_t time_ns) {
    uint8_t answer = 0;
    link_send(HELPER_ASK_SDA, time_ns, 0, NULL);
    link_flush();
    require(recv(HELPER_SOCKET, &answer, 1, MSG_WAITALL) == 1);
    return answer != 0;
}

void link_end(helper_kind kind, uint64_t time_ns, const char *format, ...) {
    char text[HELPER_TEXT_MAX + 1];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    link_send(kind, time_ns, 0, text);
    link_flush();
    _exit(0);
}
