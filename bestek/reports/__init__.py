"""What is handed over: the JSON document, the summary and the workbook."""
