/* libjpeg-turbo's entropy decoder on its own, for libjpeg.rs. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define JPEG_INTERNALS
#include <jpeglib.h>

struct scan {
  struct jpeg_decompress_struct info;
  struct jpeg_error_mgr errors;
  struct jpeg_source_mgr start;
};

/* shape: the units, the blocks in each, and where the scan's data starts. */
struct scan *scan_open(const unsigned char *file, size_t len, size_t shape[3]) {
  struct scan *scan = calloc(1, sizeof *scan);
  scan->info.err = jpeg_std_error(&scan->errors);
  jpeg_create_decompress(&scan->info);
  jpeg_mem_src(&scan->info, file, len);
  jpeg_read_header(&scan->info, TRUE);
  jpeg_start_decompress(&scan->info);
  scan->start = *scan->info.src;
  shape[0] = scan->info.MCUs_per_row * scan->info.MCU_rows_in_scan;
  shape[1] = scan->info.blocks_in_MCU;
  shape[2] = scan->start.next_input_byte - file;
  return scan;
}

/* This also builds the tables again, so its time is taken off the peer's. */
void scan_rewind(struct scan *scan) {
  *scan->info.src = scan->start;
  scan->info.unread_marker = 0;
  scan->info.entropy->start_pass(&scan->info);
}

/* Each unit goes to `out`, which then moves on by `step` blocks. */
void scan_decode(struct scan *scan, JBLOCK *out, size_t step) {
  j_decompress_ptr info = &scan->info;
  JBLOCKROW blocks[D_MAX_BLOCKS_IN_MCU];
  for (size_t units = info->MCUs_per_row * info->MCU_rows_in_scan; units > 0; units--, out += step) {
    memset(out, 0, info->blocks_in_MCU * sizeof *out);
    for (int at = 0; at < info->blocks_in_MCU; at++) blocks[at] = out + at;
    info->entropy->decode_mcu(info, blocks);
  }
}
