/* A device node that only programs started with its environment can see, made with umockdev.
 * Their system calls on it are queued, to be served by the thread that owns the chip. */
#ifndef EXEC_NODE_H
#define EXEC_NODE_H

#include <stdint.h>

#include "support/message.h"

typedef struct node node;

typedef struct node_spec {
    const char *name;      /* "i2c-1" */
    const char *subsystem; /* its folder in /sys/class */
    const char *numbers;   /* "major:minor" */
} node_spec;

/* What has happened to the node besides calls. */
typedef struct node_use {
    bool opened;
    bool bypassed;     /* bytes were written in a way that umockdev does not intercept */
    uint64_t releases; /* how often the last open file was closed */
} node_use;

typedef enum call_kind {
    CALL_READ,
    CALL_WRITE,
    CALL_IOCTL
} call_kind;

/* A system call that is waiting for its result. */
typedef struct node_call {
    call_kind kind;
    unsigned long request; /* of an ioctl */
    void *data;            /* the buffer, or where an ioctl's argument is */
    size_t size;
} node_call;

node *node_open(const node_spec *spec, bu979x_error *error);
void node_close(node *device);

/* Adds a file to the /sys that the programs see. `path` is like "sys/module/x/parameters/y". */
bool node_add_file(node *device, const char *path, const char *text, bu979x_error *error);

/* Ours, with what shows the node added. It lasts as long as the node. */
char *const *node_environment(const node *device);

node_use node_get_use(node *device);

/* The next call, or NULL if none comes in time. Finish each before asking for another. */
node_call *node_next_call(node *device, uint64_t timeout_ns);

/* A copy of the caller's memory at the pointer `field`, which lies in the call's data or in an
 * earlier copy. Changes go back when the call finishes. NULL if the memory cannot be read. */
void *node_fetch(node_call *call, const void *field, size_t size);

/* Memory that starts as zeros and lasts as long as the caller's open file. */
void *node_file_state(node_call *call, size_t size);

/* Lets the caller go on, and frees `call`. A negative `result` is an errno. */
void node_finish(node_call *call, long result);

#endif
