#!/usr/bin/env python
from rbcsite.cli import main

if __name__ == "__main__":
    main()
