#!/bin/sh
# Asks a running `partita serve`. Usage: curl.sh [URL]
curl --silent --show-error --fail-with-body "${1:-http://127.0.0.1:8080}/v1/analyses" --data '{
  "data": {"columns": {"dose": ["low", "low", "low", "high", "high", "high"], "y": [1, 2, 3, 5, 6, 7]}},
  "formula": "y ~ dose"
}'
