#include "harness/sandbox/folder.h"

#include "base/file.h"
#include "harness/sandbox/processes.h"

#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Without trust-ad, glibc clears the AD bit of every answer. */
static const char resolv_conf[] = "nameserver 127.0.0.1\noptions edns0 trust-ad\n";

bool folder_add_file(const char *path, struct bytes contents, mode_t mode, struct error *error)
{
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (file < 0) {
        return error_errno(error, "cannot write %s", path);
    }
    bool written = (fchmod(file, mode) == 0 && descriptor_write(file, contents)) ||
                   error_errno(error, "cannot write %s", path);
    close(file);
    return written;
}

bool folder_same_file(const char *path, const char *other)
{
    struct stat first;
    struct stat second;
    return stat(path, &first) == 0 && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool folder_own_resolv_conf(struct folder *folder, struct error *error)
{
    folder->resolv_conf = xasprintf("%s/resolv-%d.conf", folder->path, getpid());
    unlink(folder->resolv_conf);
    return folder_add_file(folder->resolv_conf, bytes_of(resolv_conf), 0644, error);
}

/* In place, because a mount shows the file and not its name. */
bool folder_set_resolv_conf(const struct folder *folder, struct bytes contents, struct error *error)
{
    int file = open(folder->resolv_conf, O_WRONLY | O_TRUNC | O_CLOEXEC);
    if (file < 0) {
        return error_errno(error, "cannot write %s", folder->resolv_conf);
    }
    bool written = descriptor_write(file, contents.length ? contents : bytes_of(resolv_conf)) ||
                   error_errno(error, "cannot write %s", folder->resolv_conf);
    close(file);
    return written;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    (void)status, (void)type, (void)place;
    remove(path);
    return 0;
}

void folder_remove(const char *path)
{
    nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

/* A process of its own does the removing, because the creator may be ended by SIGKILL. */
static bool start_janitor(struct folder *folder, struct error *error)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return error_errno(error, "cannot make a pipe");
    }
    sigset_t mask;
    pid_t janitor = process_fork_blocked(&mask);
    if (janitor == 0) {
        setsid();
        dup2(ends[0], STDIN_FILENO);
        closefrom(STDOUT_FILENO);
        char byte;
        while (read(STDIN_FILENO, &byte, 1) > 0) {
        }
        folder_remove(folder->path);
        _exit(0);
    }
    if (janitor < 0) {
        error_errno(error, "cannot start a process");
        close(ends[1]);
    } else {
        folder->janitor = janitor;
        folder->in_use = ends[1];
    }
    close(ends[0]);
    return janitor > 0;
}

/* The host's own name is here so that a runtime that looks it up sends no query. */
static void add_hosts(struct buffer *out)
{
    char name[HOST_NAME_MAX + 1] = "";
    buffer_add_text(out, "127.0.0.1 localhost\n::1 localhost ip6-localhost ip6-loopback\n");
    if (gethostname(name, sizeof name - 1) == 0 && *name && strcmp(name, "localhost") != 0) {
        buffer_printf(out, "127.0.1.1 %s\n", name);
    }
}

/* Users and groups are still looked up as on the host. */
static void add_nsswitch_conf(struct buffer *out)
{
    AUTO_BUFFER struct buffer host = {0};
    struct error ignored;
    if (file_read("/etc/nsswitch.conf", 1 << 20, &host, &ignored)) {
        for (char *rest = host.data, *line; (line = strsep(&rest, "\n"));) {
            if (strncmp(line + strspn(line, " \t"), "hosts", strlen("hosts")) != 0) {
                buffer_printf(out, "%s\n", line);
            }
        }
    }
    buffer_add_text(out, "hosts: files dns\n");
}

/* OpenSSL searches a folder for a file named after the hash of the issuer's name. */
static bool add_hash_link(const struct folder *folder, unsigned long name_hash, struct error *error)
{
    AUTO_FREE char *link = xasprintf("%s/%08lx.0", folder->ca_folder, name_hash);
    return symlink(basename(folder->ca_file), link) == 0 ||
           error_errno(error, "cannot make %s", link);
}

/* Chromium reads no CA variable and no bundle, but trusts what an administrator's policy names. */
static void add_browser_policy(struct buffer *out, struct bytes pem)
{
    AUTO_FREE char *lines = strndup(pem.data, pem.length);
    buffer_add_text(out, "{\"CACertificates\": [\"");
    for (char *rest = lines, *line; (line = strsep(&rest, "\n"));) {
        buffer_add_text(out, *line == '-' ? "" : line);
    }
    buffer_add_text(out, "\"]}\n");
}

bool folder_add_folder(const char *path, mode_t mode, struct error *error)
{
    return (mkdir(path, mode) == 0 && chmod(path, mode) == 0) ||
           error_errno(error, "cannot make %s", path);
}

static bool add_files(struct folder *folder, const struct sandbox_trust *trust, struct error *error)
{
    AUTO_BUFFER struct buffer hosts = {0};
    AUTO_BUFFER struct buffer nsswitch_conf = {0};
    AUTO_BUFFER struct buffer policy = {0};
    add_browser_policy(&policy, trust->ca_pem);
    add_hosts(&hosts);
    add_nsswitch_conf(&nsswitch_conf);
    const struct {
        char **path;
        const char *name;
        struct bytes contents;
    } files[] = {
        {&folder->ca_file, "certs/ca.pem", trust->ca_pem},
        {&folder->java_store, "cacerts", trust->java_store},
        {&folder->trust_anchor, "root.key", trust->trust_anchor},
        {&folder->hosts, "hosts", buffer_bytes(&hosts)},
        {&folder->nsswitch_conf, "nsswitch.conf", buffer_bytes(&nsswitch_conf)},
        {&folder->browser_policy, "policies/" BROWSER_POLICY_NAME, buffer_bytes(&policy)},
    };
    /* A client that root starts may change to another user. Only the stand-ins' path is secret. */
    folder->ca_folder = xasprintf("%s/certs", folder->path);
    folder->browser_policies = xasprintf("%s/policies", folder->path);
    if (chmod(folder->path, 0711) != 0) {
        return error_errno(error, "cannot open %s to other users", folder->path);
    }
    if (!folder_add_folder(folder->ca_folder, 0755, error) ||
        !folder_add_folder(folder->browser_policies, 0755, error)) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        *files[i].path = xasprintf("%s/%s", folder->path, files[i].name);
        if (!folder_add_file(*files[i].path, files[i].contents, 0644, error)) {
            return false;
        }
    }
    return add_hash_link(folder, trust->ca_name_hash, error);
}

static bool make_folder(struct folder *folder, struct error *error)
{
    const char *given = getenv("TMPDIR");
    const char *parent = given && *given ? given : "/tmp";
    AUTO_FREE char *absolute = realpath(parent, NULL);
    AUTO_FREE char *path = absolute ? xasprintf("%s/discovet-XXXXXX", absolute) : NULL;
    if (!path || !mkdtemp(path)) {
        return error_errno(error, "cannot make a folder in %s", parent);
    }
    folder->path = xstrdup(path);
    return true;
}

bool folder_create(struct folder *folder, const struct sandbox_trust *trust, struct error *error)
{
    if (make_folder(folder, error) && add_files(folder, trust, error)) {
        return start_janitor(folder, error);
    }
    return error_set(error, "%s; set TMPDIR to a writable folder with free space", error->message);
}

void folder_destroy(struct folder *folder)
{
    if (folder->janitor) {
        close(folder->in_use);
        process_wait(folder->janitor);
    }
    /* The janitor may never have started, or may have been killed. */
    if (folder->path) {
        folder_remove(folder->path);
    }
    free(folder->path);
    free(folder->ca_folder);
    free(folder->ca_file);
    free(folder->java_store);
    free(folder->trust_anchor);
    free(folder->resolv_conf);
    free(folder->hosts);
    free(folder->browser_policies);
    free(folder->browser_policy);
    free(folder->nsswitch_conf);
}
