"""Runs HFSS scripts under Jython against the strict stand-in: jython record.py JOBS.json RECORDINGS.json"""
import ast
import json
import os
import sys
import types

from desktop import Model
from expressions import Rejected, require

ALLOWED_IMPORTS = ("ScriptEnv", "os", "math")
compiled = {}


class Handle(object):
    """One of the API's objects. It offers only the calls listed for its kind."""

    def __init__(self, run, kind):
        self._run, self._kind = run, kind

    def __getattr__(self, method):
        return lambda *arguments: self._run.call(self._kind, method, arguments)


class Run(object):
    def __init__(self, job):
        self.fail_at = job.get("failAt")
        self.refused = job.get("refuses", [])
        self.calls, self.rejections, self.initialised = [], [], False
        self.model = Model(lambda kind: Handle(self, kind), job.get("valid", 1), job.get("converges", True))

    def initialise(self, product):
        self.initialised = product == "Ansoft.ElectronicsDesktop"

    def call(self, kind, method, arguments):
        self.calls.append(method)
        if len(self.calls) - 1 == self.fail_at or any(text in method + repr(arguments) for text in self.refused):
            raise Exception("Exception from HRESULT: -2147024382")
        try:
            require(self.initialised, "ScriptEnv is not initialised")
            require(method in Model.CALLS[kind].split(), "unknown method %s of %s", method, kind)
            if kind == "BoundarySetup":
                return self.model.assign(method[len("Assign"):], *arguments)
            owner = (kind,) if method in ("ChangeProperty", "InsertSetup") else ()
            return getattr(self.model, method)(*(owner + arguments))
        except Exception as error:
            # Kept apart, since a script may catch it.
            self.rejections.append(unicode(error))
            raise

    def execute(self, path):
        with open(path, "rb") as script:
            source = script.read()
        if source not in compiled:
            require(all(byte == "\n" or " " <= byte <= "~" for byte in source), "the script is not pure ASCII")
            tree = ast.parse(source)
            for node in ast.walk(tree):
                if isinstance(node, (ast.Import, ast.ImportFrom)):
                    require(all(alias.name in ALLOWED_IMPORTS for alias in node.names), "an import is not allowed")
            compiled[source] = compile(tree, "script", "exec")
        sys.modules["ScriptEnv"] = types.ModuleType("ScriptEnv")
        sys.modules["ScriptEnv"].Initialize = self.initialise
        exec compiled[source] in {"__name__": "__main__", "__file__": path, "oDesktop": Handle(self, "desktop")}


def record(job):
    run, error = Run(job), None
    try:
        for path in job["paths"]:
            run.execute(path)
    except Rejected as rejection:
        error = unicode(rejection)
        run.rejections.append(error)
    except Exception as failure:
        error = unicode(failure)
    model = run.model
    result = dict((key, getattr(model, key)) for key in (
        "messages", "boundaries", "setups", "sweeps", "optimetrics", "reports", "saved", "solved", "exports", "seeds"))
    moves = [(name, factor) for name in model.independent() for factor in job.get("factors", [])]
    return dict(result, error=error, rejections=run.rejections, calls=run.calls, variables=model.texts,
                files=sorted(os.listdir(os.path.dirname(job["paths"][0]))),
                nominal=model.snapshot(), moved=[model.snapshot(*move) for move in moves],
                swept=[model.snapshot(variation=each) for each in model.variations()] if job.get("swept") and not error else [])


with open(sys.argv[1]) as jobs, open(sys.argv[2], "w") as recordings:
    recordings.write(json.dumps([record(job) for job in json.load(jobs)]))
