"""What a timetable must look like, how one is repaired, and random changes to one. Nothing here simulates."""
