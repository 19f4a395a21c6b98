/* Decoding, line splitting, CSV fields and quantities. */
#include <stdlib.h>
#include <string.h>

#include "support/fields.h"
#include "support/input.h"
#include "support/units.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    bu979x_error error;
    buio_input *input = buio_input_from_memory("fuzz", data, size, &error);
    for (char *line; (line = buio_input_line(input));) {
        char *fields[8];
        size_t count;
        if (!buio_fields_split(line, buio_fields_separator(line), fields, 8, &count))
            continue;
        for (size_t i = 0; i < count && i < 8; i++) {
            uint64_t value;
            uint32_t mv;
            buio_parse_time(fields[i], &value, &error);
            buio_parse_frequency(fields[i], &value, &error);
            buio_parse_size(fields[i], &value, &error);
            buio_parse_number(fields[i], &value, &error);
            buio_parse_voltage(fields[i], &mv, &error);
            if (strpbrk(buio_plain(fields[i]), "\x1B\n\r\x7F"))
                abort();
        }
    }
    buio_input_close(input);
    return 0;
}
