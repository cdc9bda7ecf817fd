"""The shaft line as frozen, validated objects in SI. One definition gives validation, schema and API."""
