namespace WindIslands.Farm.Sites;

/// <summary>What a site lies on, by which wakes, sound and cables take their defaults.</summary>
internal enum Setting
{
    Land,
    Sea,
}
