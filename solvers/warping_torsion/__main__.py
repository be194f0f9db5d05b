"""`python -m warping_torsion` is the `warping-torsion` command."""

from .cli.main import main

raise SystemExit(main())
