import pytest


@pytest.fixture(scope="package", autouse=True)
def compiled_tier():
    """These graphs are small, so the plain tier would answer and the kernels go untested."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("KPX_TIER", "compiled")
        yield
