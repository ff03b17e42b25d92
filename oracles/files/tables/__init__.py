"""Reads tables: text, JSON, spreadsheets and Parquet."""
