from negawatt.cli import main

main()
