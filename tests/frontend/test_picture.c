/* The automatic layout and the optics, measured in PNG files. */
#include <cairo.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bench.h"
#include "bu979x/picture.h"

#define HEADER "SEG,COM0,COM1,COM2,COM3\n"

static cairo_status_t read_bytes(void *stream, unsigned char *bytes, unsigned size) {
    return fread(bytes, 1, size, stream) == size ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_READ_ERROR;
}

static cairo_surface_t *photograph(const bench *on) {
    bu979x_picture *const picture = bu979x_picture_open(on->panel, NULL);
    FILE *const stream = tmpfile();
    assert_true(bu979x_picture_write_png(picture, on->chip, stream, NULL));
    bu979x_picture_close(picture);
    rewind(stream);
    cairo_surface_t *const image = cairo_image_surface_create_from_png_stream(read_bytes, stream);
    fclose(stream);
    assert_int_equal(cairo_surface_status(image), CAIRO_STATUS_SUCCESS);
    return image;
}

static int green_at(cairo_surface_t *image, int x, int y) {
    const unsigned char *const row =
        cairo_image_surface_get_data(image) + (ptrdiff_t)y * cairo_image_surface_get_stride(image);
    return (int)(((const uint32_t *)row)[x] >> 8 & 0xFF);
}

typedef struct spot {
    int x, y;
} spot;

/* The middle of what turns dark when a segment lights. */
static spot locate(bench *on, cairo_surface_t *blank, const char *name) {
    bench_light(on, name);
    cairo_surface_t *const lit = photograph(on);
    long x_sum = 0, y_sum = 0, count = 0;
    for (int y = 0; y < cairo_image_surface_get_height(lit); y++)
        for (int x = 0; x < cairo_image_surface_get_width(lit); x++)
            if (green_at(blank, x, y) - green_at(lit, x, y) > 100) {
                x_sum += x;
                y_sum += y;
                count++;
            }
    cairo_surface_destroy(lit);
    assert_in_range(count, 100, 100000);
    return count ? (spot){(int)(x_sum / count), (int)(y_sum / count)} : (spot){0, 0};
}

/* Each name lies to the right of the one before it, or below it. */
static void assert_in_line(bench *on, bool across, const char *names) {
    bench_light(on, "");
    cairo_surface_t *const blank = photograph(on);
    int before = -100;
    for (const char *at = names; *at; at += strspn(at, " ")) {
        char name[16];
        at += snprintf(name, sizeof name, "%.*s", (int)strcspn(at, " "), at);
        const spot found = locate(on, blank, name);
        const int now = across ? found.x : found.y;
        if (now < before + 10)
            fail_msg("%s is out of place in %s", name, names);
        before = now;
    }
    cairo_surface_destroy(blank);
}

static void bars_points_and_icons_stand_where_their_names_say(void **state) {
    (void)state;
    bench *const on = bench_open("BU9796AMUV", "featherwing");
    assert_in_line(on, true, "MINUS 1F 1A 1B 1DP 2E 2D 2C 2COL 3G");
    assert_in_line(on, false, "1A 1B 1G 1E 1D AM");
}

static void inner_bars_and_rows_stand_where_their_names_say(void **state) {
    (void)state;
    bench *const on = bench_table("row,a,1\nrow,b,2\n" HEADER "0,1G1,1G2,1H,1J\n1,1K,1L,1M,1N\n"
                                  "2,2A,2B,T10,T9\n");
    assert_in_line(on, true, "1H 1J 1K");
    assert_in_line(on, true, "1L 1M 1N");
    assert_in_line(on, true, "1G1 1G2");
    assert_in_line(on, true, "T9 T10");
    assert_in_line(on, false, "1K 1G2 1L 2A");
}

static void the_matrix_has_segs_across_and_coms_down(void **state) {
    (void)state;
    bench *const on = bench_open("BU91797FUV-M", "matrix");
    assert_in_line(on, true, "SEG0.COM3 SEG1.COM0 SEG35.COM1");
    assert_in_line(on, false, "SEG9.COM0 SEG1.COM1 SEG35.COM3");
}

static int green_at_supply(bench *on, spot where, uint32_t vdd_mv) {
    bu979x_set_vdd(on->chip, vdd_mv, 0);
    bu979x_wait(on->chip, BU979X_MS(50));
    cairo_surface_t *const image = photograph(on);
    const int green = green_at(image, where.x, where.y);
    cairo_surface_destroy(image);
    return green;
}

static void a_low_supply_fades_and_a_high_one_ghosts(void **state) {
    (void)state;
    bench *const on = bench_table("rated voltage,3.3V\n" HEADER "0,1A,1D\n");
    bench_light(on, "");
    cairo_surface_t *const blank = photograph(on);
    const spot off = locate(on, blank, "1D");
    const spot lit = locate(on, blank, "1A");
    const int unlit = green_at(blank, off.x, off.y);
    assert_in_range(green_at(blank, off.x - 200, off.y) - unlit, 4, 25);
    cairo_surface_destroy(blank);

    const int full = green_at_supply(on, lit, 3300);
    const int sagging = green_at_supply(on, lit, 2800);
    assert_in_range(full, 0, 50);
    assert_in_range(sagging, full + 15, green_at_supply(on, lit, 2500) - 15);
    assert_in_range(green_at_supply(on, off, 4400), full + 15, unlit - 15);
}

static void a_png_is_saved_or_its_path_is_named(void **state) {
    (void)state;
    bench *const on = bench_open("BU9796AFS", "example");
    char path[] = "glass-XXXXXX";
    close(mkstemp(path));
    assert_true(bu979x_png_save(on->chip, on->panel, path, NULL));
    cairo_surface_t *const image = cairo_image_surface_create_from_png(path);
    remove(path);
    assert_int_equal(cairo_image_surface_get_width(image), 960);
    cairo_surface_destroy(image);

    assert_false(bu979x_png_save(on->chip, on->panel, "/dev/null/glass.png", &on->error));
    assert_has(on->error.message, "/dev/null/glass.png: cannot write");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bars_points_and_icons_stand_where_their_names_say),
        cmocka_unit_test(inner_bars_and_rows_stand_where_their_names_say),
        cmocka_unit_test(the_matrix_has_segs_across_and_coms_down),
        cmocka_unit_test(a_low_supply_fades_and_a_high_one_ghosts),
        cmocka_unit_test(a_png_is_saved_or_its_path_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, bench_teardown);
}
