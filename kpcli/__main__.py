from kpcli.main import main

main()
