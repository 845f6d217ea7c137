-- Runs after the set-up of docs/editors.md, with the cursor on a call that lacks its require.
-- Writes what it sees to standard output, as JSON.
local seen = {}

local function encoding()
  return (vim.lsp.get_clients or vim.lsp.get_active_clients)()[1].offset_encoding
end

local function request(method)
  local params = vim.lsp.util.make_position_params(0, encoding())
  params.range = { start = params.position, ["end"] = params.position }
  params.context = method == "textDocument/codeAction" and { diagnostics = {} } or nil
  local _, answer = next(vim.lsp.buf_request_sync(0, method, params, 60000))
  return answer.result
end

local function wait_for_diagnostics(count)
  local function is_ours(each) return each.source == "macrojava" end
  return vim.wait(60000, function() return #vim.tbl_filter(is_ours, vim.diagnostic.get(0)) == count end)
end

local function session()
  wait_for_diagnostics(1)
  seen.diagnostic = vim.diagnostic.get(0)[1].message
  vim.fn.search("unless")
  vim.lsp.util.apply_workspace_edit(request("textDocument/codeAction")[1].edit, encoding())
  seen.mended = wait_for_diagnostics(0)
  vim.fn.search("unless")
  seen.hover = request("textDocument/hover").contents.value
  seen.definition = request("textDocument/definition")[1].uri
  vim.lsp.util.apply_workspace_edit(request("textDocument/codeAction")[1].edit, encoding())
  seen.text = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
  vim.cmd("hide edit " .. vim.uri_to_fname(seen.definition))
  vim.api.nvim_buf_set_lines(0, -1, -1, true, { "oops" })
  seen.macro_file_checked = wait_for_diagnostics(1)
end

seen.failure = select(2, pcall(session))
io.stdout:write(vim.json.encode(seen))
vim.cmd("qall!")
