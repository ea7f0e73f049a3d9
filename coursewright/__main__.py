import sys

from coursewright.cli import main

sys.exit(main())
