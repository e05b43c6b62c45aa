from mtcustom.cli.main import main

main()
