# shellcheck shell=sh disable=SC2034
# The supported versions: the last patch of each minor that is built and tested, oldest first.
opensearch_versions='2.19.6 3.0.0 3.1.0 3.2.0 3.3.2 3.4.0 3.5.0 3.6.0 3.7.0 3.8.0 3.9.0'
lucene_versions='9.12.3 10.1.0 10.2.2 10.3.2 10.4.0 10.5.1 10.6.0'
