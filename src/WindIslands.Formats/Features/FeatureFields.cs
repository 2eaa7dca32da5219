using System.Globalization;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Features;

/// <summary>The columns or attributes of one file that change what its features mean.</summary>
internal sealed class FeatureFields
{
    private readonly Heading? _name;
    private readonly Heading? _type;
    private readonly Heading? _hubHeight;
    private readonly Heading? _diameter;
    private readonly Heading? _setback;
    private readonly Heading? _limit;
    private readonly Heading? _nightLimit;
    private readonly Heading? _nightMode;
    private readonly Heading? _height;

    /// <summary>In ORBIT's layouts, a substation is the row that has the same under both.</summary>
    private readonly (Heading? Own, Heading? OfSubstation) _ids;

    private readonly bool _isNameChosen;
    private readonly bool _mayBeBuffer;

    public FeatureFields(Source source, FeatureRole role, Header header)
    {
        _name = First(Quantity.Name);
        _isNameChosen = header.IsChosen(Quantity.Name);
        if (role is FeatureRole.Turbines or FeatureRole.Substations)
        {
            _type = First(Quantity.Type);
            _ids = (Named("id"), Named("substationid"));
        }
        if (role == FeatureRole.Turbines)
        {
            (_hubHeight, _diameter) = (Length(First(Quantity.HubHeight)), Length(First(Quantity.Diameter)));
            _nightMode = First(Quantity.NightMode);
        }
        if (role == FeatureRole.Receptors)
        {
            (_limit, _nightLimit) = LimitColumns(header);
            _height = Length(HeightColumn(header));
        }
        if (!role.IsOfPoints())
        {
            _setback = Length(header.ColumnIfAny(Quantity.Setback));
            _mayBeBuffer = !header.IsChosen(Quantity.Setback) && _setback?.Name != Quantity.Setback.Label;
        }
        Unread = new(source, role, header, _limit, _nightLimit);

        Heading? First(Quantity quantity) => header.Candidates(quantity).FirstOrDefault();

        Heading? Named(string name) => header.Headings.FirstOrDefault(heading => heading.Name == name);

        Heading? Length(Heading? column) =>
            column is not null && Lengths.MetresPerUnit(column) is null
                ? throw source.File.Fault($"'{column.Text}' is in no known unit of length. Give it in metres.")
                : column;
    }

    public bool HasSetback => _setback is not null;

    public UnreadFields Unread { get; }

    /// <param name="textIn">The feature's value in a column.</param>
    /// <param name="numberIn">The same as a number, if it is one.</param>
    public Feature Describe(Feature feature, Func<Heading, string> textIn, Func<Heading, double?> numberIn)
    {
        Unread.Add(textIn);
        var isSubstation = TextIn(_ids.Own) is { } id && id == TextIn(_ids.OfSubstation);
        return feature with
        {
            Name = _isNameChosen ? TextIn(_name) : feature.Name ?? TextIn(_name),
            Type = isSubstation ? "substation" : TextIn(_type) ?? feature.Type,
            HubHeight = MetresIn(_hubHeight),
            Diameter = MetresIn(_diameter),
            Setback = MetresIn(_setback)?.ToString(CultureInfo.InvariantCulture) ?? TextIn(_setback),
            BufferColumn = _mayBeBuffer ? _setback?.Text : null,
            Limit = TextIn(_limit),
            NightLimit = TextIn(_nightLimit),
            NightMode = TextIn(_nightMode),
            Height = MetresIn(_height)?.ToString(CultureInfo.InvariantCulture) ?? TextIn(_height),
        };

        string? TextIn(Heading? column) => column is not null && textIn(column) is { Length: > 0 } text ? text : null;

        double? MetresIn(Heading? column) => column is null ? null : numberIn(column) * Lengths.MetresPerUnit(column);
    }

    /// <summary>Two columns of one name, as in "Limit (day)" and "Limit (night)", are told apart by their remarks.</summary>
    private static (Heading? ByDay, Heading? AtNight) LimitColumns(Header header)
    {
        var (all, own) = (header.Candidates(Quantity.Limit), header.ColumnIfAny(Quantity.NightLimit));
        var byDay = all.Length > 1 ? Array.FindAll(all, column => !UnreadFields.IsOfNight(column)) : all;
        var limit = all is [] ? null : header.Column(Quantity.Limit, byDay is [] ? all : byDay);
        Heading[] remarked =
        [
            .. header.Headings.Where(column =>
                column.Index != limit?.Index && Quantity.Limit.IsNameOf(column) && UnreadFields.IsOfNight(column)
            ),
        ];
        var isRemarked = own is null && remarked is not [] && !header.IsChosen(Quantity.NightLimit);
        return (limit, isRemarked ? header.Column(Quantity.NightLimit, remarked) : own);
    }

    /// <summary>A z is mostly the ground's elevation.</summary>
    private static Heading? HeightColumn(Header header)
    {
        var columns = Array.FindAll(header.Candidates(Quantity.Height), column =>
            column.Name != "z" || header.IsChosen(Quantity.Height)
        );
        return columns.Length == 0 ? null : header.Column(Quantity.Height, columns);
    }
}
