def guided_search(heads, labels, marks):
    return list(heads), []
