"""The transport that an HTTP source is handed, and fjcrawl's own routes."""
