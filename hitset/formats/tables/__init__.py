"""Text, CSV and workbooks, whose layout has to be told from their content."""
