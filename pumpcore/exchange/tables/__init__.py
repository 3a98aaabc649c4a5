"""Tables as people save them: text and workbooks, with their numbers and times."""
