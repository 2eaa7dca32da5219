namespace WindIslands.Farm.Energy;

/// <summary>Takes the farm's output in one direction after another, for what does not follow from its mean.</summary>
internal interface IOutputMeter
{
    void Add(DirectionOutput output);
}

/// <summary>Each turbine's power in the flow cases of one direction. A solver fills the same one again for the next.</summary>
internal sealed class DirectionOutput(int capacity, int mostSpeeds)
{
    private readonly double[] _kw = new double[capacity * mostSpeeds];
    private readonly double[] _weights = new double[mostSpeeds];
    private int _speeds;

    public int Direction { get; private set; }

    /// <summary>MWh a year for each kW, by speed. Where the wind varies over the site, the turbines' mean.</summary>
    public ReadOnlySpan<double> Weights => _weights.AsSpan(0, _speeds);

    /// <summary>By speed.</summary>
    public Span<double> KwOf(int turbine) => _kw.AsSpan(turbine * mostSpeeds, _speeds);

    public void Begin(int direction, ReadOnlySpan<FreeStream> turbines)
    {
        (Direction, _speeds) = (direction, turbines[0].Weights[direction].Length);
        Array.Clear(_weights);
        foreach (var turbine in turbines)
        {
            var own = turbine.Weights[direction];
            for (var s = 0; s < own.Length; s++)
                _weights[s] += own[s];
        }
        for (var s = 0; s < _speeds; s++)
            _weights[s] /= turbines.Length;
    }
}
