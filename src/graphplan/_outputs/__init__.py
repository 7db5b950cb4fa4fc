"""What is made from a worksheet: sheets, note, lecture, marking and their files. No topic is known here."""
