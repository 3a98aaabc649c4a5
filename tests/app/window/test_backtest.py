import datetime
import json


def test_a_back_test_is_stopped_goes_on_and_is_exported(at_village, tmp_path):
    operator, prices, out = at_village, tmp_path / "prices.csv", tmp_path / "out.json"
    hours = [datetime.datetime(2022, 1, 20) + datetime.timedelta(hours=k) for k in range(48)]
    prices.write_text("time,EUR/MWh\n" + "\n".join(f"{hour},{100 + 10 * hour.hour}" for hour in hours))

    def two_days(dialog):
        def run_until(condition):
            operator.click(dialog.run_button)
            operator.wait(condition)

        operator.will(prices)
        dialog.inputs.price_list.setCurrentText("From a file…")
        operator.wait(lambda: dialog.inputs.prices)
        assert dialog.inputs.days == (hours[0].date(), hours[-1].date())
        run_until(lambda: dialog.backtest)
        if dialog.running:
            run_until(lambda: not dialog.running)
        if not dialog.backtest.complete:
            assert "not finished" in dialog.warnings.text()
            run_until(lambda: not dialog.running)
            assert dialog.backtest.resumed
        assert dialog.headline.text().startswith("The plans would have saved")
        assert "There is no demand file" in dialog.warnings.text()
        operator.will(out)
        dialog.export_button.menu().actions()[-1].trigger()
        dialog.reject()

    operator.do(operator.commands.backtest, two_days)
    found = json.loads(out.read_text())
    assert (found["days"], found["prices"], found["currency"]) == (2, "prices.csv", "€")
    assert not list(operator.home.glob("*.unfinished"))


def test_the_demo_town_is_ready_to_run_on_the_last_week_of_its_readings(operator):
    seen = []

    def look(dialog):
        operator.wait(lambda: dialog.inputs.demand and dialog.run_button.isEnabled())
        seen.extend((dialog.inputs.demand_list.currentText(), dialog.inputs.days))
        dialog.reject()

    operator.open("demo")
    operator.do(operator.commands.backtest, look)
    source, (first, last) = seen
    assert "enerated" in source and (last - first).days == 6 and (datetime.date.today() - last).days <= 1
