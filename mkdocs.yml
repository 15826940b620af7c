site_name: spacy-jngram
theme: readthedocs
