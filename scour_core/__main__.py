from scour_core.cli import main

main()
