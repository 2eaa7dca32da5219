namespace WindIslands.Farm;

/// <summary>A fault in what the user gave. The message names the file or key, the cause and the remedy.</summary>
internal sealed class InputException(string message, Exception? cause = null) : Exception(message, cause)
{
    private InputException[]? _several;

    /// <summary>Study keys, dotted, each with a value in YAML. Stating them all would settle the fault.</summary>
    public (string Key, string Value)[] Answers { get; private init; } = [];

    /// <summary>The layers of a file that holds several, where the study chooses none.</summary>
    public string[] Layers { get; init; } = [];

    /// <summary>The faults that it stands for: itself, unless it was made of several.</summary>
    public InputException[] Faults => _several ?? [this];

    public static InputException Of(IReadOnlyList<InputException> faults) =>
        faults is [var only]
            ? only
            : new(string.Join('\n', faults.Select(fault => fault.Message)))
            {
                _several = [.. faults.SelectMany(fault => fault.Faults)],
            };

    public InputException SettledBy(string key, string value) =>
        new(Message, InnerException) { Answers = [.. Answers, (key, value)] };
}
