namespace WindIslands.Formats.Wind;

/// <summary>A row of a rose or a probability table: how often the wind comes from one direction.</summary>
internal interface IDirectionRow<TSelf>
{
    double Direction { get; }

    double Frequency { get; }

    TSelf WithDirection(double direction);
}
