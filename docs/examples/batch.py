"""Keeps one Partita process and asks it many questions. Usage: python3 batch.py PATH_TO_PARTITA"""
import json
import subprocess
import sys

with subprocess.Popen([sys.argv[1], "batch"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as partita:

    def ask(request):
        print(json.dumps(request), file=partita.stdin, flush=True)
        answer = json.loads(partita.stdout.readline())
        if "error" in answer:
            raise ValueError(answer["error"]["message"])
        return answer

    columns = {"dose": ["low"] * 3 + ["high"] * 3, "y": [1, 2, 3, 5, 6, 7]}
    for formula in ["y ~ dose", "log(y) ~ dose"]:
        term = ask({"data": {"columns": columns}, "formula": formula})["results"][0]["terms"][0]
        print(f"{formula}: F = {term['f']:.2f}, p = {term['p']:.4f}")
