"""Files in and out. The readers and writers here need no database."""
