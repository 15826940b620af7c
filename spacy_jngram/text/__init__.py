"""What is known of characters, words and sentences, whatever file they came from."""
