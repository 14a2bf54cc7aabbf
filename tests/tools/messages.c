/* How messages reach standard error. */
#include "tools/cli.h"

#include <criterion/criterion.h>
#include <fcntl.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

/* Standard error is a datagram socket meanwhile, which keeps each write apart. */
static void expect_one_write(const char *message, char *line, size_t size)
{
    int ends[2], saved = dup(STDERR_FILENO);
    cr_assert_eq(socketpair(AF_UNIX, SOCK_DGRAM, 0, ends), 0);
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
    fcntl(ends[1], F_SETFL, O_NONBLOCK);
    dup2(ends[1], STDERR_FILENO);
    cli_warn("line 3: %s", message);
    dup2(saved, STDERR_FILENO);

    ssize_t length = read(ends[0], line, size - 1);
    cr_assert_gt(length, 0);
    line[length] = '\0';
    char more;
    cr_expect_eq(read(ends[0], &more, 1), -1, "a second write follows '%s'", line);
    close(ends[0]);
    close(ends[1]);
    close(saved);
}

Test(messages, each_is_one_write)
{
    char line[256];
    expect_one_write("Zürich\t\x1B[2J\xFF\xE2\x80\xA8", line, sizeof line);
    cr_expect_str_eq(line, "glowtext: line 3: Zürich\\t\\x1B[2J\\xFF\\u2028\n");
}

/* Linux writes 4,096 bytes to a pipe without letting another writer in. */
Test(messages, one_full_of_controls_still_fits_a_pipe)
{
    char controls[3000] = "", line[16384];
    memset(controls, '\x1B', sizeof controls - 1);
    expect_one_write(controls, line, sizeof line);
    cr_expect_leq(strlen(line), 4096);
    cr_expect_str_eq(line + strlen(line) - 5, "\\x1B\n");
}
