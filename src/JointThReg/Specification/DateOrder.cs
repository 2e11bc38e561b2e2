namespace JointThReg.Specification;

/// <summary>Whether 01/02/2020 starts with the day or with the month.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
}
