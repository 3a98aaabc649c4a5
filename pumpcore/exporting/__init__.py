"""Writing a scenario, a timetable and guards into the model's text. (`pumpcore.export` is a function.)"""
