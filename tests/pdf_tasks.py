"""Work for the bounded process that tests its bounds."""

import os
import threading


def wait_for_ever(document, progress):
    threading.Event().wait()


def take_memory(document, progress, size):
    return len(bytes(size))


def environment(document, progress):
    return sorted(os.environ)
