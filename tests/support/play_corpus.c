/* Stands in for libFuzzer's main: plays every input in a folder once. */
#include <dirent.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static int play(const char *path) {
    static uint8_t buffer[1 << 20];
    FILE *file = fopen(path, "rb");
    if (!file)
        return 0;
    const size_t size = fread(buffer, 1, sizeof buffer, file);
    fclose(file);

    /* An exact copy, so that ASan sees a read past the end. */
    uint8_t *input = malloc(size ? size : 1);
    if (!input)
        return 0;
    memcpy(input, buffer, size);
    LLVMFuzzerTestOneInput(input, size);
    free(input);
    return 1;
}

int main(int argc, char **argv) {
    DIR *folder = argc == 2 ? opendir(argv[1]) : NULL;
    if (!folder) {
        fprintf(stderr, "usage: %s FOLDER\n", argv[0]);
        return 2;
    }
    int found = 0;
    int played = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (entry->d_name[0] == '.')
            continue;
        char path[4096];
        snprintf(path, sizeof path, "%s/%s", argv[1], entry->d_name);
        found++;
        played += play(path);
    }
    closedir(folder);
    printf("%d of %d inputs played\n", played, found);
    return found > 0 && played == found ? 0 : 1;
}
