namespace WindIslands.Farm;

/// <summary>A fault in what the user gave. The message names the file or key, the cause and the remedy.</summary>
internal sealed class InputException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>Study keys, dotted, each with a value in YAML. Stating them all would settle the fault.</summary>
    public (string Key, string Value)[] Answers { get; private init; } = [];

    public InputException SettledBy(string key, string value) =>
        new(Message, InnerException) { Answers = [.. Answers, (key, value)] };
}
