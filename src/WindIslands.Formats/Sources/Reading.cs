using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sources;

/// <summary>One reading of a study: what was assumed and refused on the way, and the YAML documents met so far.</summary>
internal sealed class Reading(Action<string> warn)
{
    private readonly List<Assumption> _assumptions = [];
    private readonly HashSet<string> _warnings = [];
    private readonly List<InputException> _faults = [];

    public YamlDocuments Documents { get; } = new();

    public Assumption[] Assumptions => [.. _assumptions.Distinct()];

    public InputException[] Faults => [.. _faults.DistinctBy(fault => fault.Message)];

    /// <summary>Refuses the study, but lets the reader go on as best it can, so that all faults are told at once.</summary>
    public void Refuse(InputException fault) => _faults.Add(fault);

    /// <summary>Takes a step on which the others need not wait. Gives the default where it is refused.</summary>
    public T? Attempt<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (InputException fault)
        {
            Refuse(fault);
            return default;
        }
    }

    public void Attempt(Action step) =>
        Attempt(() =>
        {
            step();
            return true;
        });

    public void Assume(string key, string value) => _assumptions.Add(new(key, value));

    /// <summary>Tells the user now, and keeps the warning among the assumptions.</summary>
    public void Warn(string key, string warning)
    {
        Assume(key, Assumption.WarningMark + warning);
        if (_warnings.Add(warning))
            warn($"{key}: {warning}");
    }
}
