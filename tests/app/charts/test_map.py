from itertools import combinations

import numpy as np
import pytest
from pumpplan.charts.map.colouring import Colouring, round_edges
from pumpplan.charts.map.geometry import build_geometry
from pumpplan.charts.map.layout import node_positions
from pumpplan.charts.map.panel import MapPanel
from pumpplan.widgets import theme
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QTextDocumentFragment
from PySide6.QtWidgets import QApplication, QToolTip

import pumpcore
from pumpcore.clock import DAY, HOUR
from pumpcore.epanet.reader import read_network
from tests.networks import tiny, tiny_network

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def panel(show, plan):
    return show(MapPanel(), plan, (660, 380))


def coloured(qtbot, panel, quantity):
    panel.colour_box.setCurrentIndex(panel.colour_box.findData(quantity))
    qtbot.waitUntil(lambda: panel.canvas.moment.colouring is not None, timeout=60_000)
    assert panel.canvas.moment.colouring.quantity == quantity
    return panel.canvas.moment


def has_colour(canvas, asset, colour: QColor, reach=18):
    image, at = canvas.grab().toImage(), canvas.pixel_of(asset).toPoint()
    around = range(-reach, reach + 1)
    return any(image.pixelColor(at + QPoint(x, y)) == colour for x in around for y in around)


def test_a_pipe_follows_its_vertices():
    geometry = build_geometry(tiny_network(vertices="L1 10 30\nL1 20 30"))
    own = geometry.segments[geometry.owner == geometry.network.link_index["L1"]]
    corners = np.vstack([own[:, 0], own[-1, 1]]) * (30, -30) + 15
    assert corners == pytest.approx(np.array([(10, 0), (10, 30), (20, 30), (20, 5)]))
    assert geometry.place(("link", "L1")) * (30, -30) + 15 == pytest.approx([12.5, 30])  # 32.5 of its 65 along


def test_without_coordinates_linked_nodes_lie_close_and_none_coincide(demo):
    text = demo.data.decode()
    network = read_network(text[: text.index("[COORDINATES]")].encode(), "bare")
    points, automatic = node_positions(network)
    links = [np.hypot(*(points[link.start] - points[link.end])) for link in network.links]
    gaps = [np.hypot(*(a - b)) for a, b in combinations(points, 2)]
    assert automatic
    assert np.mean(links) < np.mean(gaps) / 5
    assert min(gaps) > np.mean(links) / 50


def test_separate_parts_are_laid_out_apart():
    network = tiny_network(
        coordinates=None, junctions_plus="J3 0 1", reservoirs_plus="R2 9", pipes_plus="L3 R2 J3 9 99 99"
    )
    points, _ = node_positions(network)
    assert min(np.hypot(*(a - b)) for a, b in combinations(points, 2)) > 0.3


def test_a_node_without_coordinates_goes_between_its_neighbours():
    network = tiny_network(coordinates="R1 0 0\nJ1 10 0\nT1 30 10")
    points, automatic = node_positions(network)
    assert (points[network.node_index["J2"]].tolist(), automatic) == ([20, 5], False)


@pytest.mark.parametrize("asset", [("tank", "T1"), ("pump", "P1"), ("pump", "P2"), ("node", "J2"), ("link", "L2")])
def test_a_click_selects_the_asset_even_a_pump_in_parallel(qtbot, panel, asset):
    with qtbot.waitSignal(panel.selected) as selected:
        qtbot.mouseClick(panel.canvas, LEFT, pos=panel.canvas.pixel_of(asset).toPoint())
    assert tuple(selected.args) == asset
    assert panel.card.title.text().endswith(asset[1])
    QApplication.processEvents()
    assert panel.canvas.width() == panel.width() - (panel.card.width() if asset[0] == "pump" else 0)
    assert not panel.card.geometry().contains(panel.canvas.mapTo(panel, panel.canvas.pixel_of(asset).toPoint()))


def test_zoom_keeps_its_point_a_drag_pans_and_fit_undoes_both(qtbot, panel):
    canvas, node = panel.canvas, ("node", "J2")
    start = canvas.pixel_of(node)
    canvas.zoom(3, start)
    with qtbot.assertNotEmitted(panel.selected):
        qtbot.mousePress(canvas, LEFT, pos=QPoint(300, 100))
        qtbot.mouseMove(canvas, QPoint(340, 120))
        qtbot.mouseRelease(canvas, LEFT, pos=QPoint(340, 120))
    assert (canvas.pixel_of(node) - start).toPoint() == QPoint(40, 20)
    qtbot.keyClick(canvas, Qt.Key.Key_0)
    assert canvas.pixel_of(node) == start


def test_finding_an_id_brings_it_into_view(qtbot, panel):
    panel.canvas.zoom(50, QPointF(200, 300))
    qtbot.keyClicks(panel.find_box, "t1")
    qtbot.keyClick(panel.find_box, Qt.Key.Key_Return)
    assert panel.canvas.selection == ("tank", "T1")
    assert panel.canvas.rect().contains(panel.canvas.pixel_of(("tank", "T1")).toPoint())
    qtbot.keyClicks(panel.find_box, "9")
    qtbot.keyClick(panel.find_box, Qt.Key.Key_Return)
    assert panel.canvas.remark == "Nothing has the ID “t19”"


def test_the_cursor_shows_pumps_running_and_tanks_filling(panel, plan):
    for hour, running, words in ((3, True, "Filling"), (10, False, "Draining")):
        panel.set_time(hour * HOUR)
        assert has_colour(panel.canvas, ("pump", "P1"), theme.colors().good, 7) == running
        assert words in panel.canvas.moment.describe(plan.network, ("tank", "T1"))


def test_a_broken_limit_is_marked(panel, failing_plan):
    assert not has_colour(panel.canvas, ("tank", "T1"), theme.colors().bad)
    panel.set_plan(failing_plan)
    assert has_colour(panel.canvas, ("tank", "T1"), theme.colors().bad)


@pytest.mark.parametrize("quantity", ["pressure", "age"])
def test_a_junction_takes_the_legends_colour_for_its_value(qtbot, panel, plan, quantity):
    moment, node = coloured(qtbot, panel, quantity), plan.network.node_index["J2"]
    value = (moment.pressures if quantity == "pressure" else moment.ages)[node]
    colour = moment.colouring.colours(theme.colors())[sum(value >= edge for edge in moment.colouring.edges)]
    assert has_colour(panel.canvas, ("node", "J2"), colour, 1)


def test_a_pipe_tells_its_flow_and_direction(qtbot, panel, plan):
    lines = coloured(qtbot, panel, "flow").describe(plan.network, ("link", "L2"))
    assert lines == ["Pipe L2", "Flow 10.0 L/s", "Velocity 0.14 m/s", "From T1 to J2"]


def test_an_earlier_plans_pressures_are_never_shown_with_a_later_one(qtbot, panel, failing_plan):
    coloured(qtbot, panel, "pressure")
    panel.set_live(True)
    panel.set_plan(failing_plan)
    assert panel.canvas.moment.pressures is None
    panel.set_live(False)
    panel.set_time(DAY)
    assert "Pressure cut off" in coloured(qtbot, panel, "pressure").describe(failing_plan.network, ("node", "J2"))


def test_classes_have_round_edges_in_the_models_unit():
    edges = round_edges(np.arange(1.0, 102.0), (0.2, 0.5))
    colouring = Colouring("flow", "Flow (L/s)", edges, 0.001)
    assert colouring.labels() == ["< 20", "20–50", "≥ 50"]
    assert colouring.classes(np.array([0.019, 0.021, 0.3])).tolist() == [0, 1, 2]


def test_play_runs_to_the_end_of_the_day_and_stops(qtbot, panel):
    times = []
    panel.time_changed.connect(times.append)
    panel.set_time(DAY - 600)
    panel.toggle_play()
    qtbot.waitUntil(lambda: not panel.time_bar.play.isChecked(), timeout=30_000)
    assert times == [DAY - 300, DAY]


def test_a_pumps_operating_points_lie_on_its_curve(panel):
    panel.select("pump", "P1")
    flow, head = panel.card.curve.points.T
    assert len(flow) == 11
    # EPANET's curve through one point: 4/3 of its head at no flow, and no head at twice its flow.
    assert head == pytest.approx(46 * 4 / 3 * (1 - (flow / 100) ** 2), rel=2e-3)


def test_an_id_that_looks_like_markup_stays_text(panel):
    panel.set_plan(pumpcore.evaluate(read_network(tiny().replace("T1", "<b>T").encode(), "tiny")))
    panel.select("tank", "<b>T")
    at = panel.canvas.pixel_of(("tank", "<b>T")).toPoint()
    QApplication.sendEvent(panel.canvas, QHelpEvent(QHelpEvent.Type.ToolTip, at, panel.canvas.mapToGlobal(at)))
    assert QTextDocumentFragment.fromHtml(QToolTip.text()).toPlainText().startswith("Tank <b>T")
    assert (panel.card.title.text(), panel.card.title.textFormat()) == ("Tank <b>T", Qt.TextFormat.PlainText)
    QToolTip.hideText()


def test_the_map_is_reached_with_tab_shows_it_and_steps_through_its_assets(qtbot, panel):
    with qtbot.waitActive(panel):
        panel.activateWindow()
    for _ in range(10):
        if not panel.canvas.hasFocus():
            qtbot.keyClick(panel.windowHandle(), Qt.Key.Key_Tab)
    assert panel.canvas.grab().toImage().pixelColor(300, 1) == theme.colors().accent
    qtbot.keyClick(panel.canvas, Qt.Key.Key_P)
    assert panel.canvas.selection == ("pump", "P2")
