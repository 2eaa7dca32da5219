namespace WindIslands.Formats.Drafts;

/// <summary>A file under a study key.</summary>
/// <param name="Guess">What its role rests on, where its content does not settle that.</param>
internal sealed record Placing(Role Role, FolderFile File, string? Guess = null);

/// <summary>What only the user knows.</summary>
/// <param name="IsNeeded">Whether a run is refused without the answer.</param>
internal sealed record Question(string Text, bool IsNeeded)
{
    /// <summary>Dotted keys with example values in YAML.</summary>
    public (string Key, string Value)[] Answers { get; init; } = [];

    /// <summary>Which item of a list the answers belong to.</summary>
    public Placing? About { get; init; }

    /// <summary>The files' places to choose from.</summary>
    public Placing[] Choices { get; init; } = [];
}

/// <summary>A study as far as a folder's files tell it.</summary>
internal sealed class StudyDraft(string name)
{
    public const string FileName = "study.yaml";

    private readonly List<Placing> _offered = [];

    public string Name => name;

    /// <summary>In the order of a study's keys.</summary>
    public Placing[] Used => [.. Role.All.SelectMany(role => role.IsList ? Offered(role) : Offered(role).Take(1))];

    public List<Question> Questions { get; } = [];

    /// <summary>Questions whose examples are stated until they are answered, each with its note for the results.</summary>
    public Dictionary<Question, string> StandIns { get; } = [];

    public List<(string Name, string Why)> LeftOut { get; } = [];

    public bool NeedsCount => !Has(Role.Layout) && !Has(Role.System);

    public bool Has(Role role) => Offered(role).Any();

    public IEnumerable<Placing> Offered(Role role) => _offered.Where(placing => placing.Role == role);

    /// <summary>Where a role takes one file, the first that is offered has it.</summary>
    public void Offer(Role role, FolderFile file, string? guess = null)
    {
        if (file.Keys.Contains(("crs", "degrees")))
            guess = guess is null ? "its x and y look like degrees" : $"{guess}, and its x and y look like degrees";
        _offered.Add(new(role, file, guess));
    }

    /// <summary>Lets a file whose role is sure go before one that is a guess.</summary>
    public void PreferSure(Role role)
    {
        var guessed = Offered(role).Where(placing => placing.Guess is not null).ToList();
        _offered.RemoveAll(guessed.Contains);
        _offered.AddRange(guessed);
    }

    public void LeaveOut(string file, string why) => LeftOut.Add((file, why));

    public void LeaveOut(FolderFile file, InputException fault) =>
        LeaveOut($"{file}", fault.Message.Split(file.FullPath)[^1].TrimStart(':', ',', ' ').TrimEnd('.'));

    /// <summary>A question that a run can do without.</summary>
    public void Ask(string text, params (string Key, string Value)[] answers) =>
        Questions.Add(new(text, IsNeeded: false) { Answers = answers });

    public void AskRole(string content, params (Role Role, FolderFile File)[] choices) =>
        Questions.Add(
            new($"What is {choices[0].File}? It holds {content}, and is left out until you say.", IsNeeded: false)
            {
                Choices = [.. choices.Select(choice => new Placing(choice.Role, choice.File))],
            }
        );
}
