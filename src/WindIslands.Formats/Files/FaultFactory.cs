namespace WindIslands.Formats.Files;

/// <summary>Makes the error for a cause, naming the file or key that the data came from.</summary>
internal delegate InputException FaultFactory(string cause);
