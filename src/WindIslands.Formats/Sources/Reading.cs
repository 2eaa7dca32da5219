using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sources;

/// <summary>One reading of a study: what was assumed and refused on the way, and the YAML documents met so far.</summary>
internal sealed class Reading(Action<string> warn)
{
    private readonly List<Assumption> _assumptions = [];
    private readonly HashSet<string> _warnings = [];
    private readonly List<InputException> _faults = [];

    /// <summary>The study keys of which nothing could be made.</summary>
    private HashSet<string> Unread { get; init; } = [];

    public YamlDocuments Documents { get; private init; } = new();

    public Assumption[] Assumptions => [.. _assumptions.Distinct()];

    public InputException[] Faults => [.. _faults.DistinctBy(fault => fault.Message)];

    /// <summary>For a first look at something that is read again later, so that nothing is said twice.</summary>
    public Reading Aside() => new(_ => { }) { Documents = Documents, Unread = [.. Unread] };

    /// <summary>Refuses the study, but lets the reader go on as best it can, so that all faults are told at once.</summary>
    public void Refuse(InputException fault) => _faults.AddRange(fault.Faults);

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

    /// <summary>
    /// Reads what a study key gives. It is left unread where it is refused, or where one that it needs is unread,
    /// since its faults would then only follow from that one's.
    /// </summary>
    public T? Part<T>(string key, string[] needs, Func<T> read)
    {
        var (isRead, part) = Has(needs) ? Attempt(() => (true, read())) : default;
        if (!isRead)
            Unread.Add(key);
        return part;
    }

    public T? Part<T>(string key, Func<T> read) => Part(key, needs: [], read);

    /// <summary>For a key of which nothing can be made after a fault that is told already.</summary>
    public void LeaveUnread(string key) => Unread.Add(key);

    /// <summary>Whether all that lies under these keys was read.</summary>
    public bool Has(params string[] keys) =>
        !keys.Any(key => Unread.Any(unread => IsUnder(unread, key) || IsUnder(key, unread)));

    public void Assume(string key, string value, Finding kind = Finding.Assumed) =>
        _assumptions.Add(new(key, value, kind));

    /// <summary>Tells the user now, and keeps the warning among the assumptions.</summary>
    public void Warn(string key, string warning)
    {
        Assume(key, warning, Finding.Warning);
        if (_warnings.Add(warning))
            warn($"{key}: {warning}");
    }

    public static bool IsUnder(string key, string parent) =>
        $"{key}.".StartsWith($"{parent}.", StringComparison.Ordinal);
}
