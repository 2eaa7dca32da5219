namespace WindIslands.Farm;

/// <summary>A fault in what the user gave. The message names the file or key, the cause and the remedy.</summary>
internal sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
