#!/bin/sh
# A tour of the plugin with curl. Start node.sh first, or give the URL of another node.
# It makes the index "infix-tour" and removes it at the end.
set -eu
url=${1:-http://127.0.0.1:9200}

# call METHOD PATH [BODY]
call() {
  printf '\n%s %s\n%s\n' "$1" "$2" "${3:-}"
  curl --silent --show-error --fail --noproxy 127.0.0.1 -X "$1" "$url$2" \
    -H 'Content-Type: application/json' --data-binary "${3:-}"
  echo
}

# search QUERY: prints each hit with the matched part marked.
search() {
  call POST '/infix-tour/_search?filter_path=hits.hits.highlight' \
    '{"query": '"$1"', "highlight": {"fields": {"message": {}}}}'
}

# The field's type is all the setup there is.
call PUT /infix-tour '{"mappings": {"properties": {"message": {"type": "substring"}}}}'
trap 'call DELETE /infix-tour' EXIT

call POST '/infix-tour/_bulk?refresh&filter_path=errors' '{"index": {}}
{"message": "connection reset by peer 10.0.0.7:9300"}
{"index": {}}
{"message": "cannot delete C:\\tmp\\*"}
{"index": {}}
{"message": "Timeout after 30 s"}
'

# The queries that you already have keep working.
search '{"wildcard": {"message": "*tion re*"}}'
search '{"regexp": {"message": ".*[0-9.]+:9300.*"}}'

# In the substring query no character is special, and it can forgive case and typing errors.
search '{"substring": {"message": "C:\\tmp\\*"}}'
search '{"substring": {"message": {"value": "timeuot", "case_insensitive": true, "max_edits": 2}}}'

# The profile says whether trees or a scan answered.
call POST '/infix-tour/_search?filter_path=profile.shards.searches.query.children.description' \
  '{"query": {"substring": {"message": "reset"}}, "profile": true}'
