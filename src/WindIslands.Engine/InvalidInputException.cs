namespace WindIslands;

/// <summary>
/// A study, a file, a layout or an option cannot be used. The message names it, the cause and usually the remedy. It is
/// what the command line prints before it exits with code 2.
/// </summary>
public sealed class InvalidInputException : Exception
{
    internal InvalidInputException(string message, Exception? cause = null)
        : base(message, cause) { }
}
