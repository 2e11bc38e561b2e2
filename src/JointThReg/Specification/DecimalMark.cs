namespace JointThReg.Specification;

internal enum DecimalMark
{
    Point,
    Comma,
}
