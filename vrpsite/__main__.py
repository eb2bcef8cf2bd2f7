import sys

from vrpsite.cli import main

sys.exit(main())
