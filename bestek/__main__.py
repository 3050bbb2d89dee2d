from bestek.cli import main

main()
