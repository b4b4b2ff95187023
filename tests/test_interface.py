"""What programs are written against. A release may add to these lists, and never take away."""

import inspect

import pytest
import typer

import kpcore as kp
from kpcli.main import cli
from kpui.shell import PAGES

QUERY = "algorithm lb min_parts min_size max_size min_edges max_edges containing limit"
# Those before the * may also be given by position, in this order.
FUNCTIONS = {
    "backtest": "graph between * seed splits progress",
    "build": "kind * progress",
    "check": "algorithm goal * parts progress",
    "draw": "graph what view * title most",
    "leads": "graph between * containing top progress",
    "match": "groups entries * part",
    "modules": "found density * progress cancel",
    "shuffle_test": "found shuffles seed * threads progress cancel",
    "surprise": "found *",
    "find": f"graph goal * {QUERY} count timeout threads scheduler memory stream progress cancel",
    "from_networkx": "network part *",
    "generate": "kind *",
    "load_trace": "path *",
    "load_workspace": "path *",
    "read": "*",
    "sample": "name * progress",
    "save_trace": "trace path *",
    "to_networkx": "graph *",
    "trace": "graph goal * max_steps around around_size timeout threads progress cancel",
    "verify": "graph clique *",
    "write": "graph path * format nodes names",
}
GUESSES = "input-format encoding separator decimal header no-header header-in sheet columns"
READING = (
    f"{GUESSES} general two-mode parts relations ignore-pair min-weight prefix rename-part "
    "without max-degree chain ignore-case layout split part-column weight-column relation-column"
)
ASKING = f"goal {QUERY.replace('_', '-')} timeout output"
SEARCHING = f"{READING} {ASKING} threads scheduler memory"
COMMANDS = {
    "app": f"{READING} port no-browser",
    "info": f"{READING} json",
    "find": f"{SEARCHING} count names format sort top shuffles seed match match-part",
    "modules": f"{SEARCHING} names format density match match-part",
    "leads": f"{READING} between containing top backtest splits seed names format output",
    "report": f"{SEARCHING} density between shuffles seed match match-part",
    "trace": f"{READING} {ASKING} max-steps around around-size step against",
    "exercises": "algorithm students seed output",
    "generate": "output sizes density plant k p clauses n d m seed format nodes",
    "build": f"{GUESSES} layout split output min-rows missing threshold p-value absolute log "
    "no-log scan format min-set max-set",
    "convert": f"{READING} output format nodes",
}


def test_the_public_names_and_pages():
    assert set(kp.__all__) == {*FUNCTIONS, "Cliques", "Graph", "InputError", "Trace"}
    assert set(PAGES) >= {"home", "graph", "cliques", "trace", "compare", "learn"}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_arguments(name):
    by_position, by_name = (words.split() for words in FUNCTIONS[name].split("*"))
    parameters = list(inspect.signature(getattr(kp, name)).parameters)
    assert parameters[: len(by_position)] == by_position
    assert set(by_name) <= set(parameters)


@pytest.mark.parametrize("name", COMMANDS)
def test_flags(name):
    command = typer.main.get_command(cli).commands[name]
    flags = {flag for option in command.params for flag in (*option.opts, *option.secondary_opts)}
    assert {f"--{flag}" for flag in COMMANDS[name].split()} <= flags
